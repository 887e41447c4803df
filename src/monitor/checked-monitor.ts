// The monitor of the public API, whose methods refuse bad arguments as each export does.
import { checked, NUMBER, optional, shape, STRING } from '../support/checked.js';
import type { Type } from '../terms/type.js';
import { EXACT } from '../time/time-kinds.js';
import { monitor, type Monitor, type MonitorOptions } from './session-monitor.js';

const EVENT = shape('an event, with a time and an action', {
  time: EXACT,
  action: STRING,
  session: optional(STRING),
  file: optional(STRING),
  line: optional(NUMBER),
});

export function checkedMonitor(type: Type, options: MonitorOptions = {}): Monitor {
  const { observe, advance, allowed, deadline, finish } = monitor(type, options);
  return {
    observe: checked('observe', observe, { event: EVENT }),
    advance: checked('advance', advance, { time: EXACT }),
    allowed: checked('allowed', allowed, { time: EXACT, session: optional(STRING) }),
    deadline: checked('deadline', deadline, { session: optional(STRING) }),
    finish: checked('finish', finish, { session: optional(STRING) }),
  };
}
