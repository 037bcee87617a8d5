export { getMethod } from './methods.js';
