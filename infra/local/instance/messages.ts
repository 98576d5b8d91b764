export type Trigger =
  | { type: "httpTrigger"; route?: string; methods?: string[]; authLevel?: string }
  | { type: "queueTrigger"; queueName: string }
  | { type: "timerTrigger"; schedule: string };

export interface FunctionInfo {
  name: string;
  trigger: Trigger;
}

/** A value as the Functions host hands it to a worker. */
export type TypedData = { string: string } | { json: string } | { int: number };

/** One run of a queue or timer function. */
export interface Invocation {
  name: string;
  input: TypedData;
  metadata?: Record<string, TypedData>;
}

export type ToInstance = Invocation & { id: number };

export type FromInstance =
  | { type: "ready"; port: number; functions: FunctionInfo[] }
  | { type: "finished"; id: number; succeeded: boolean };
