import { nodeCryptography } from './cryptography.js';
import { nodeDisk } from './disk.js';
import { database } from './duckdb/database.js';
import { JavaScriptCalls } from './embedded-javascript.js';
import type { Linker, Machine } from './machine.js';
import { bindCpp } from './native/cpp.js';
import { bindEntryPoint } from './native/libraries.js';
import { runCommand } from './processes/command.js';
import { PythonCalls } from './processes/python.js';
import { nodeSystem } from './system.js';
import { Bridge } from './threads/bridge.js';

let web: ReturnType<Machine['web']> | undefined;

export const nodeMachine: Machine = {
  disk: nodeDisk,
  system: nodeSystem,
  cryptography: nodeCryptography,
  database,
  web: () => (web ??= new Bridge('#web-thread', undefined)),
  runCommand,
  newLinker,
};

function newLinker(): Linker {
  const [javaScript, python] = [new JavaScriptCalls(), new PythonCalls()];
  return (external) => {
    const { target, workingFolder } = external;
    switch (target.kind) {
      case 'library':
        return bindEntryPoint(external, target, workingFolder);
      case 'cpp':
        return bindCpp(external, target, workingFolder);
      case 'javascript':
        return javaScript.bind(external, target);
      case 'python':
        return python.bind(external, target, workingFolder);
    }
  };
}
