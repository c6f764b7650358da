import { t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { TextField } from "@/kit";

interface CostFieldProps {
  currency: string;
  value: string;
  onValue: (value: string) => void;
}

export function CostField({ currency, ...field }: CostFieldProps): ReactNode {
  return <TextField label={t("Cost (optional)")} unit={currency} type="number" min={0} step="any" {...field} />;
}
