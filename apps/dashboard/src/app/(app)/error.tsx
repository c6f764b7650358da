"use client";

export { Broken as default } from "@/kit/contained";
