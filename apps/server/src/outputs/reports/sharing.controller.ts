import {
  type PublicLink,
  type PublicPage,
  publicLinkSchema,
  publicPageSchema,
  type Subscription,
  type SubscriptionInput,
  subscriptionInputSchema,
  subscriptionSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { z } from "zod";
import { Route, type RouteInput } from "../../platform/http/route";
import { PublicPages } from "./public-pages";
import { Subscriptions } from "./subscriptions";

const publicLink = { path: "sites/:id/public-page", permission: "site:manage", response: publicLinkSchema } as const;
const subscriptions = { path: "report-subscriptions", permission: "signed-in" } as const;

@Controller()
export class SharingController {
  constructor(
    private readonly pages: PublicPages,
    private readonly subscriptions: Subscriptions,
  ) {}

  @Route({ ...publicLink, method: "GET", summary: "Get the link to the site's public page" })
  link({ params }: RouteInput): Promise<PublicLink> {
    return this.pages.link(params.id);
  }

  @Route({ ...publicLink, method: "PUT", summary: "Turn on the site's public page" })
  open({ params }: RouteInput): Promise<PublicLink> {
    return this.pages.open(params.id);
  }

  @Route({ ...publicLink, method: "DELETE", summary: "Revoke the site's public page" })
  revoke({ params }: RouteInput): Promise<PublicLink> {
    return this.pages.revoke(params.id);
  }

  @Route({
    method: "GET",
    path: "public/:token",
    permission: "public",
    summary: "Get the figures of a public page",
    response: publicPageSchema,
  })
  show({ params }: RouteInput<{ params: { token: string } }>): Promise<PublicPage> {
    return this.pages.show(params.token);
  }

  @Route({
    ...subscriptions,
    method: "GET",
    summary: "List own reports by email",
    response: z.array(subscriptionSchema),
  })
  list({ principal, language }: RouteInput): Promise<Subscription[]> {
    return this.subscriptions.list(principal, language);
  }

  @Route({
    ...subscriptions,
    method: "POST",
    summary: "Ask for a report by email each week or month",
    body: subscriptionInputSchema,
    response: subscriptionSchema,
  })
  subscribe({ principal, body, language }: RouteInput<{ body: SubscriptionInput }>): Promise<Subscription> {
    return this.subscriptions.add(principal, body, language);
  }

  @Route({
    ...subscriptions,
    method: "DELETE",
    path: "report-subscriptions/:id",
    summary: "Stop a report by email",
    status: 204,
  })
  unsubscribe({ principal, params }: RouteInput): Promise<void> {
    return this.subscriptions.remove(principal, params.id);
  }
}
