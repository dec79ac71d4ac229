export { InputError, type Fault } from './errors.js';
