export { ManySitesPage as default } from "@/features/many-sites/many-sites-page";
