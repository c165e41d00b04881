// The bearer key, and asking for it.

import { byId } from "./dom.js";

const dialog = byId("unlocking");
let asking = null;

export function authorization() {
  const key = sessionStorage.getItem("coterie-key");
  return key ? { Authorization: `Bearer ${key}` } : {};
}

/** Resolves to whether a key was given. Requests that are refused together share one question. */
export function askForKey(reason) {
  asking ??= new Promise((resolve) => {
    dialog.querySelector(".problem").textContent = authorization().Authorization ? reason : "";
    dialog.returnValue = "";
    dialog.onclose = () => {
      const given = dialog.returnValue === "use";
      if (given) sessionStorage.setItem("coterie-key", byId("key").value.trim());
      byId("key").value = "";
      asking = null;
      resolve(given);
    };
    dialog.showModal();
  });
  return asking;
}
