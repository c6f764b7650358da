export { EditSitePage as default } from "@/features/site-editor/edit-site-page";
