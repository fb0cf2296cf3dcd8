import { Registry } from '../../registry.ts';
import { elementaryFunctions } from './elementary.ts';
import { specialFunctions } from './special.ts';

export const mathFunctions = new Registry('function', [...elementaryFunctions, ...specialFunctions]);
