import { Module } from "@nestjs/common";
import { AccountController } from "./account.controller";
import { AccountService } from "./account.service";
import { PeopleController } from "./people.controller";
import { PeopleService } from "./people.service";

@Module({ controllers: [PeopleController, AccountController], providers: [PeopleService, AccountService] })
export class PeopleModule {}
