import { sandboxRelay } from "../support/direct.js";
import { directCases } from "./cases.js";

directCases(sandboxRelay);
