export { NewSitePage as default } from "@/features/site-editor/new-site-page";
