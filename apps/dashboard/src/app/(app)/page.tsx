export { FleetPage as default } from "@/features/fleet/fleet-page";
