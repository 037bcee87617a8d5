/** The explorer's controls. The same script runs a second time as their worker. */
import type { Slider } from '../../core/model.js';
import { getModel, modelNames, type ModelName } from '../../models/index.js';
import { html, type Html } from '../html/html.js';
import { answerQuestions, startWorker } from './explorer-worker.js';

function slider(name: string, meaning: string, [min, max, step, start]: Slider): Html {
  return html`<label title="${meaning}">
    <span>${name}</span>
    <input type="range" name="${name}" min="${min}" max="${max}" step="${step}" value="${start}" />
    <output>${start}</output>
  </label>`;
}

function startExplorer(app: HTMLElement, source: string): void {
  const options = modelNames.map(
    (name) => html`<option value="${name}">${getModel(name).title}</option>`,
  );
  app.innerHTML = html`<p><label>Model <select>${options}</select></label></p>
    <div class="sliders"></div>
    <div></div>`.markup;
  const [, sliders, view] = app.children;
  const [select] = app.getElementsByTagName('select');
  const model = (): ModelName => modelNames[select.selectedIndex];

  const ask = startWorker(source, view);
  const draw = (): void => {
    const inputs = [...sliders.querySelectorAll('input')];
    for (const input of inputs) input.nextElementSibling?.replaceChildren(input.value);
    const values = Object.fromEntries(inputs.map((input) => [input.name, input.valueAsNumber]));
    ask({ model: model(), values });
  };
  const showModel = (): void => {
    const { explorer, parameters } = getModel(model());
    const own = Object.entries(parameters).map(
      ([name, { meaning, slider: range }]) => range && slider(name, meaning, range),
    );
    sliders.innerHTML = html`${slider('expiry', 'in years', explorer.expiry)}${own}`.markup;
    draw();
  };
  select.addEventListener('change', showModel);
  sliders.addEventListener('input', draw);
  showModel();
}

if (typeof document === 'undefined') {
  answerQuestions();
} else {
  const app = document.getElementById('explorer-app');
  if (app) startExplorer(app, document.currentScript?.textContent ?? '');
}
