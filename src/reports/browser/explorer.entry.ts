/** The explorer's controls. The same script runs a second time as their worker. */
import { groupBy } from '../../numerics/statistics.js';
import { formatFields } from '../html/format.js';
import { html, type Html } from '../html/html.js';
import { scenes, type Control, type Scene } from './explorer-scenes.js';
import { answerQuestions, startWorker } from './explorer-worker.js';

function control({ name, meaning, slider: [min, max, step, start] }: Control): Html {
  return html`<label title="${meaning}">
    <span>${name}</span>
    <input type="range" name="${name}" min="${min}" max="${max}" step="${step}" value="${start}" />
    <output>${start}</output>
  </label>`;
}

function menu(): Html[] {
  const option = ({ id, title }: Scene): Html => html`<option value="${id}">${title}</option>`;
  return groupBy(scenes, ({ group }) => group).map(
    (some) => html`<optgroup label="${some[0].group}">${some.map(option)}</optgroup>`,
  );
}

function startExplorer(app: HTMLElement, source: string): void {
  app.innerHTML = html`<p><label>Model <select>${menu()}</select></label></p>
    <div class="sliders"></div>
    <p class="note"></p>
    <div></div>`.markup;
  const [, sliders, held, view] = app.children;
  const [select] = app.getElementsByTagName('select');

  const ask = startWorker(source, view);
  const draw = (): void => {
    const inputs = [...sliders.querySelectorAll('input')];
    for (const input of inputs) input.nextElementSibling?.replaceChildren(input.value);
    const values = Object.fromEntries(inputs.map((input) => [input.name, input.valueAsNumber]));
    ask({ scene: select.selectedIndex, values });
  };
  const showScene = (): void => {
    const { controls, fixed } = scenes[select.selectedIndex];
    sliders.innerHTML = html`${controls.map(control)}`.markup;
    const fields = formatFields(fixed, 4);
    held.textContent = fields && `Held: ${fields}`;
    draw();
  };
  select.addEventListener('change', showScene);
  sliders.addEventListener('input', draw);
  showScene();
}

if (typeof document === 'undefined') {
  answerQuestions();
} else {
  const app = document.getElementById('explorer-app');
  if (app) startExplorer(app, document.currentScript?.textContent ?? '');
}
