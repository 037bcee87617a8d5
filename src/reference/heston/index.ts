import type { Reference } from '../../core/method.js';
import { hestonFft } from './heston-fft.js';
import { hestonFourier } from './heston-fourier.js';

export const hestonTransformReferences: readonly Reference[] = [hestonFourier, hestonFft];
