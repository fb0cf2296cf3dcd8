export { plainProgram as compileProgram } from './plain.ts';
