import * as z from 'zod';
import { describeError } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { type ArgumentsOf, COMMAND_SCHEMAS, type CommandName, type Handlers } from './commands.ts';
import { createHandlers } from './handlers.ts';
import type { HostMessage } from './messages.ts';

const requestSchema = z.object({ id: z.int(), command: z.string().max(100), args: z.unknown() });

function isCommand(name: string): name is CommandName {
  return Object.hasOwn(COMMAND_SCHEMAS, name);
}

function run<Name extends CommandName>(handlers: Handlers, name: Name, args: unknown): unknown {
  const parsed = COMMAND_SCHEMAS[name].safeParse(args);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Error(`${[name, ...path].join('.')}: ${message}`);
  }
  return handlers[name](parsed.data as ArgumentsOf<Name>);
}

export interface Connection {
  /** Takes anything. A message that is no request has no id to answer to, and is dropped. */
  receive(message: unknown): Promise<void>;
  close(): void;
}

/** Serves one window over whatever channel its shell has. */
export function connectWindow(host: Host, send: (message: HostMessage) => void): Connection {
  const handlers = createHandlers(host);
  send({ type: 'state', state: host.state.current });
  const subscriptions = [
    host.state.changes.subscribe(({ patches }) => send({ type: 'patches', patches })),
    host.transport.telemetry.subscribe((telemetry) => send({ type: 'telemetry', telemetry })),
    host.output.midiHeard.subscribe((heard) => send({ type: 'midi', heard })),
  ];

  return {
    async receive(message) {
      const { data: request } = requestSchema.safeParse(message);
      if (!request) return;
      const { id, command, args } = request;
      try {
        if (!isCommand(command)) throw new Error(`There is no command "${command}"`);
        send({ type: 'reply', id, result: await run(handlers, command, args) });
      } catch (error) {
        send({ type: 'failure', id, message: describeError(error) });
      }
    },
    close() {
      for (const unsubscribe of subscriptions) unsubscribe();
      host.synths.tellAll('allNotesOff');
    },
  };
}
