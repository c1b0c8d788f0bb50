/* Start here: the page that `prairie explain` writes. Its data is in the document, and the viewer
 * does the rest. workbench/main.js gives the same viewer new data at each pause in typing. */

import { byId } from "./dom.js";
import { followAddress } from "./frame/address.js";
import { SourceView } from "./frame/source.js";
import { Viewer } from "./frame/viewer.js";

/** A page that was saved from the workbench opens as it looked there. */
const saved = JSON.parse(decodeURIComponent(byId("saved").getAttribute("content") || "{}"));

const viewer = new Viewer(new SourceView());
viewer.load(JSON.parse(byId("data").textContent ?? ""), saved.conflicts ?? []);
followAddress(viewer, saved.address ?? "");
