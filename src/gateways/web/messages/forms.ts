import type { FormIntent } from "../../../forms/messages.js";
import { badField, readInteger, type Readers } from "./read.js";

export const formsReaders: Readers<FormIntent> = {
  form_response: (message) => {
    const { data } = message;
    if (data === undefined) badField(message, "data", "the answer, or null to close the form");
    return { type: "form_response", id: readInteger(message, "id"), data };
  },
};
