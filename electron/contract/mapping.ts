import * as z from 'zod';
import { headerlessSchema } from './headerless.ts';
import { readOptionsSchema } from './read-options.ts';
import { shortTextSchema } from './records.ts';
import { isRadarRole, roleSchema, type Role } from './roles.ts';
import { slotNames } from './slot-names.ts';

const channelUse = {
  /** For a radar's role, the channels of all its slots, as `slotNames` reads them. */
  channel: z.string().min(1).max(1000),
  /** Empty where nobody has said. */
  unit: shortTextSchema.default(''),
  /** Logged values that mean "no lead" or "no reading", such as a radar's 252. */
  noLeadCodes: z.array(z.number()).max(50).optional(),
  /** A pedal counts as pressed above this logged value. */
  threshold: z.number().optional(),
  /** For a channel whose sign is opposite to the role's. */
  negate: z.boolean().optional(),
};

export const bindingSchema = z.object({
  ...channelUse,
  /** The hash of the log that has the channel. */ log: z.string(),
});
export type Binding = z.infer<typeof bindingSchema>;

/** The names of the channels that a binding reads: one, or for a radar's role one for each slot. */
export const boundChannels = (role: Role, { channel }: Pick<Binding, 'channel'>): string[] =>
  isRadarRole(role) ? slotNames(channel) : [channel];

/** Cars are counted from the front, so the one car of an ordinary log, behind its lead, is car 2. */
export const SOLE_FOLLOWER = 2;

const carSchema = z.object({ follower: z.number().int().min(1), roles: z.partialRecord(roleSchema, bindingSchema) });
export type CarMapping = z.infer<typeof carSchema>;

export const mappingSchema = z.object({
  /** The name of the profile that it began from. */
  profile: shortTextSchema.nullable(),
  cars: z.array(carSchema).min(1).max(100),
});
export type Mapping = z.infer<typeof mappingSchema>;

export const roleChoicesSchema = z.partialRecord(roleSchema, z.strictObject(channelUse));
/** Roles by channel name alone, before they are found in a log. */
export type RoleChoices = z.infer<typeof roleChoicesSchema>;

/** A mapping profile, as in its JSON file. In names, `{n}` is each follower's number, and `{n-1}` the car ahead's. */
export const profileSchema = z.strictObject({
  name: shortTextSchema.trim().min(1),
  description: z.string().max(2000).optional(),
  /** It applies to a log that has all of these channels; without them, all of the channels in `roles`. */
  headers: z.array(z.string().max(1000)).max(200).optional(),
  /** With this, it is applied unasked only to such a table. */
  headerless: headerlessSchema.optional(),
  read: readOptionsSchema.optional(),
  roles: roleChoicesSchema,
});
export type Profile = z.infer<typeof profileSchema>;
