import { mount } from "svelte";
import App from "./App.svelte";
import { app } from "./app.svelte";
import "./style.css";
import { textSize } from "./text-size.svelte";

textSize.set(textSize.percent);
void app.start().then(() => mount(App, { target: document.body }));
