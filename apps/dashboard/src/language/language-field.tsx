import { LANGUAGE_TABLE, LANGUAGES, type Language, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { SelectField } from "@/kit";
import { rememberLanguage, showLanguage, useLanguage } from "./store";

interface LanguageFieldProps {
  /** Null while none has been chosen. */
  value: string | null;
  onValue: (language: Language) => void;
}

/** Each language is named in itself, so that its readers can find it on a page that they cannot read. */
export function LanguageField({ value, onValue }: LanguageFieldProps): ReactNode {
  const options = LANGUAGES.map((language) => {
    const { name, unreviewed } = LANGUAGE_TABLE[language];
    return { value: language, label: unreviewed ? `${name} (${unreviewed})` : name };
  });
  return (
    <SelectField
      label={t("Language")}
      hint={t("Languages other than English are model-translated. No native speaker has reviewed them yet.")}
      options={value === null ? [{ value: "", label: t("Not chosen") }, ...options] : options}
      translate="no"
      value={value ?? ""}
      onValue={(chosen) => chosen && onValue(chosen as Language)}
    />
  );
}

/** For a page that nobody is signed in to. The choice stays on this device. */
export function DeviceLanguageField(): ReactNode {
  const choose = (language: Language): void => {
    rememberLanguage(language);
    void showLanguage(language);
  };
  return <LanguageField value={useLanguage().language} onValue={choose} />;
}
