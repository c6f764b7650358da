export { PublicPage as default } from "@/features/reports/public-page";
