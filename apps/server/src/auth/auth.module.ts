import { Global, Module } from "@nestjs/common";
import { APP_GUARD } from "@nestjs/core";
import { AccessGuard } from "./access.guard";
import { Authenticator } from "./authenticator";
import { Directory } from "./directory";
import { Keyring } from "./keyring";
import { SessionController } from "./session.controller";
import { SessionsService } from "./sessions.service";
import { SignInLinks } from "./sign-in-links";

const services = [Authenticator, Directory, Keyring, SessionsService, SignInLinks];

@Global()
@Module({
  controllers: [SessionController],
  providers: [...services, { provide: APP_GUARD, useClass: AccessGuard }],
  exports: services,
})
export class AuthModule {}
