// The little that is used of a compiler, alike in webpack 5 and Rspack. So our types need neither package.

interface Hook<Value = unknown> {
  tap(name: string, handle: (value: Value) => void): void;
}

interface AsyncHook {
  tapPromise(name: string, handle: () => Promise<void>): void;
}

export interface Compilation {
  errors: { push(error: Error): unknown };
  warnings: { push(error: Error): unknown };
}

export interface ModuleFactory {
  hooks: { beforeResolve: Hook<{ request: string; context: string }> };
}

export interface Output {
  publicPath?: unknown;
  library?: unknown;
}

export interface Compiler {
  context: string;
  options: { mode?: string; output: Output; module: { rules: object[] } };
  watching?: { invalidate(): void };
  webpack: { WebpackError: new (message: string) => Error };
  hooks: {
    beforeRun: AsyncHook;
    watchRun: AsyncHook;
    shutdown: AsyncHook;
    watchClose: Hook;
    thisCompilation: Hook<Compilation>;
    normalModuleFactory: Hook<ModuleFactory>;
  };
}
