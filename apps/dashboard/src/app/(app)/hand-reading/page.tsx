export { HandReadingPage as default } from "@/features/hand-reading/hand-reading-page";
