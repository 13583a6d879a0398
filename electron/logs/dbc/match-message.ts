import { groupBy } from '../../contract/group-by.ts';
import type { Dbc, DbcMessage } from './dbc.ts';

interface MessageMatch {
  message: DbcMessage;
  /** The J1939 source address; null for any other message. */
  sender: number | null;
}

// A J1939 id is priority (3 bits), data pages (2), PDU format (8), PDU specific (8) and source address (8).
const WITHOUT_PRIORITY = 0x03ff_ffff;
const SOURCE_ADDRESS = 0xff;
const FIRST_PDU2_FORMAT = 240;
/** The null address, which DBCs give to a message that anyone may send. */
const ANY_SENDER = 0xfe;

/** The parameter group number, left in place. In PDU1 the PDU specific byte is a destination, and no part of it. */
function groupBits(id: number): number {
  return id & (((id >> 16) & 0xff) < FIRST_PDU2_FORMAT ? 0x03ff_0000 : 0x03ff_ff00);
}

const exactKey = (id: number, extended: boolean) => (extended ? ~id : id);

/** Finds a frame's message: by its exact id, or else the J1939 message of its group that fits it most closely. */
export function messageMatcher(dbc: Dbc): (id: number, extended: boolean) => MessageMatch | undefined {
  const exact = new Map(dbc.messages.map((message) => [exactKey(message.id, message.extended), message]));
  const j1939 = dbc.messages.filter((message) => message.j1939);
  const groups = new Map(groupBy(j1939, ({ id }) => groupBits(id)).map((group) => [groupBits(group[0].id), group]));

  function closestInGroup(id: number): DbcMessage | undefined {
    const group = groups.get(groupBits(id));
    return (
      group?.find((message) => ((message.id ^ id) & WITHOUT_PRIORITY) === 0) ??
      group?.find((message) => ((message.id ^ id) & SOURCE_ADDRESS) === 0) ??
      group?.find((message) => (message.id & SOURCE_ADDRESS) === ANY_SENDER) ??
      group?.[0]
    );
  }

  return (id, extended) => {
    const message = exact.get(exactKey(id, extended)) ?? (extended ? closestInGroup(id) : undefined);
    return message && { message, sender: message.j1939 ? id & SOURCE_ADDRESS : null };
  };
}
