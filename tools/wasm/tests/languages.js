// The languages that the module has, which only its message about an unknown one tells.

import { Document } from "regreen";

function listed() {
  try {
    new Document("", "");
  } catch ({ message }) {
    return message.match(/; use (.*)/)[1].split(/, | or /);
  }
  throw new Error("the empty name is a language");
}

export const LANGUAGES = listed();
