// Each builder's file imports this one, so there is an import cycle whichever of them a test loads first.
import { makeMember } from "./mocks/member.data.js";
import { makeTeam } from "./mocks/team.data.js";
import type { Member, Team } from "./team.js";

export const member = (): Member => makeMember({ name: "Ann" });
export const team = (): Team => makeTeam({ id: "red" });
