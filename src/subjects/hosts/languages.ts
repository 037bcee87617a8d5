import { cpp } from '../cpp/language.js';
import { octave } from '../octave/language.js';
import { python } from '../python/language.js';
import { r } from '../r/language.js';
import type { LanguageId } from '../subject-spec.js';
import type { Language } from './language.js';

export const LANGUAGES: Readonly<Record<LanguageId, Language>> = { python, cpp, r, octave };
