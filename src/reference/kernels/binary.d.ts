/** The WebAssembly built from assembly/. `npm run build` writes the module beside this file. */
export declare const KERNELS_BASE64: string;

/** The same as plain JavaScript: what an instance would export. */
export declare function scriptKernels(): unknown;
