/** The explorer's controls. */
import { messageOf } from '../../core/errors.js';
import { getModel, modelNames, type ModelName } from '../../core/models.js';
import { html, type Html } from '../html/html.js';
import { explorerModels, type Slider } from './explorer-models.js';
import { explorerView } from './explorer-view.js';

function slider([name, min, max, step, start]: Slider): Html {
  return html`<label>
    <span>${name}</span>
    <input type="range" name="${name}" min="${min}" max="${max}" step="${step}" value="${start}" />
    <output>${start}</output>
  </label>`;
}

function startExplorer(app: HTMLElement): void {
  const options = modelNames.map(
    (name) => html`<option value="${name}">${getModel(name).title}</option>`,
  );
  app.innerHTML = html`<p><label>Model <select>${options}</select></label></p>
    <div class="sliders"></div>
    <div></div>`.markup;
  const [, sliders, view] = app.children;
  const [select] = app.getElementsByTagName('select');
  const model = (): ModelName => modelNames[select.selectedIndex];

  let pending = 0;
  const draw = (): void => {
    const inputs = [...sliders.querySelectorAll('input')];
    for (const input of inputs) input.nextElementSibling?.replaceChildren(input.value);
    const values = Object.fromEntries(inputs.map((input) => [input.name, input.valueAsNumber]));
    try {
      view.innerHTML = explorerView(model(), values).markup;
    } catch (error) {
      view.innerHTML = html`<p class="bad">${messageOf(error)}</p>`.markup;
    }
  };
  const showModel = (): void => {
    sliders.innerHTML = html`${explorerModels[model()].sliders.map(slider)}`.markup;
    draw();
  };
  select.addEventListener('change', showModel);
  // One drawing a frame, however many moves arrive while a slow smile is priced.
  sliders.addEventListener('input', () => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(draw);
  });
  showModel();
}

const app = document.getElementById('explorer-app');
if (app) startExplorer(app);
