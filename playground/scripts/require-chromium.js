// Stops `npm test` before the long build if there is no browser to test with.

import { requireChromium } from "./tools.js";

requireChromium();
