// One process for all the playground's tests, so that they share a server and a browser.

import "./playground/editing.js";
import "./playground/links.js";
import "./playground/replicas.js";
import "./playground/scrolling.js";
import "./playground/search.js";
import "./playground/texts.js";
