import { STYLES } from "../../model/styles.js";
import type { MemberModel, MockModel, OwnMemberModel } from "../../model/template-model.js";
import type { Helper } from "./helper.js";

/** The library has the same hooks, and src/runtime/styles/styles.test.ts holds both to one list. */
const LIFE_CYCLE_HOOKS = [
  ...["ngOnChanges", "ngOnInit", "ngDoCheck", "ngDoBootstrap", "ngOnDestroy"],
  ...["ngAfterContentInit", "ngAfterContentChecked", "ngAfterViewInit", "ngAfterViewChecked"],
  ...["onModuleInit", "onApplicationBootstrap"],
  ...["onModuleDestroy", "beforeApplicationShutdown", "onApplicationShutdown"],
];

/** Which parts of the `funcBuilder` partial the file's mocks use. */
export const funcNeeds: Helper = {
  usage: "(funcNeeds)",
  takes: [0, 0],
  run({ output: { mocks } }) {
    // A user's template may give `defineFuncMock` any table, whatever its mocks' members are.
    const everything = mocks.some(({ plan }) => !STYLES.has(plan.template.value));
    const models = mocks.flatMap(({ plan, models }) => (plan.template.value === "func" ? models : []));
    return needsOf(models, everything);
  },
};

function needsOf(mocks: MockModel[], everything: boolean): Record<string, boolean | string[]> {
  const members = mocks.flatMap((mock) => mock.members.map((member) => member.asMethod ?? member));
  const anyMock = (test: (mock: MockModel) => unknown): boolean => everything || mocks.some(test);
  const anyMember = (test: (member: MemberModel) => unknown): boolean => everything || members.some(test);

  const hooks = LIFE_CYCLE_HOOKS.filter((hook) => anyMember(({ name }) => name === hook));
  const accessor = anyMember(({ name }) => name === "mock") || anyMock((mock) => mock.privateNames.includes("mock"));
  const stub = anyMock(({ templateData }) => templateData["stub-impl"]);
  const module = anyMock(({ isModule }) => isModule);
  const callable = anyMock(({ call, construct }) => call ?? construct);
  const instanceOf = anyMock(({ classValue }) => classValue);
  const unchecked = anyMember(({ isChecked }) => !isChecked);
  const ownMembers = anyMember((member) => member.ownMembers);
  const properties = ownMembers || anyMember(({ isMethod }) => !isMethod);
  const optional = anyMember(({ isOptional }) => isOptional);
  const omitted = anyMember(({ isSelected }) => !isSelected);
  const objectNames = anyMember(({ name }) => name in Object.prototype);
  const zeros = stub || hooks.length > 0;
  const base = callable || instanceOf;

  return {
    everything,
    // What a mock's options may say.
    ...{ accessor, stub, module, callable, instanceOf, unchecked },
    options: accessor || stub || module || base || unchecked,
    // The kinds of member.
    ...{ properties, optional, omitted, objectNames, hooks, ownMembers },
    promiseForms: anyMember(hasPromiseForm),
    nested: anyMember(({ nestedMock }) => nestedMock),
    symbols: anyMember(isComputed),
    ngOnDestroy: hooks.includes("ngOnDestroy"),
    // Only the running code can tell which symbol a constant holds. No well-known one is a printer's.
    printHooks: anyMember(
      (member) => member.name === "jasmineToString" || (isComputed(member) && !/^Symbol\.\w+$/.test(member.keyValue)),
    ),
    // The table says what each method returns.
    zeros,
    // The mock may inherit from a class or from `Function`.
    base,
    // A plain assignment could meet a setter or a read-only property that the mock inherits.
    setOwn: base || objectNames,
    // The code reads the table's entries, and not just its keys.
    memberRows: properties || optional || omitted || objectNames || callable || zeros || unchecked || module,
  };
}

function hasPromiseForm({ name, ownMembers }: MemberModel | OwnMemberModel): boolean {
  return name === "__promisify__" || (ownMembers?.some(hasPromiseForm) ?? false);
}

function isComputed({ key }: MemberModel): boolean {
  return key.startsWith("[");
}
