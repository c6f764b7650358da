export { WelcomePage as default } from "@/features/sign-in/welcome-page";
