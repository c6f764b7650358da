export { ConnectPage as default } from "@/features/site-editor/connect-page";
