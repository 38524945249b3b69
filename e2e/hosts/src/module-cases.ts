import { arg, delegate, verify } from "mocker-ts";
import * as mocks from "./mocks/all.mock";

type Importer = typeof import("./importer");

const byName = { ...mocks };

/** `load` replaces these modules with the runner's tool, and imports importer.ts afresh. */
export function moduleCases({ test, expect }, load: (modules: Record<string, object>) => Promise<Importer>): void {
  const initial = () => ({ LIMIT: 2, send: (to) => `sent ${to}`, default: (name) => `hi ${name}` });
  const answers = ["sent a", "hi b", "sent c", "hi d"];

  for (const style of ["Mock", "Spy", "Loose", "Throwing", "Func"]) {
    test(`${style}: named, default and namespace imports`, async () => {
      const mail = new byName[`${style}Mail`](initial());
      const disk = new byName[`${style}Disk`]({ read: (path) => path });
      const { useMail, useDisk, limit } = await load({ "./mail": mail, "./disk": disk });

      expect([useMail(), useDisk(), limit()]).toEqual([answers, ["a", "b", "c"], 2]);
    });
  }

  for (const style of ["Mock", "Spy", "Loose", "Throwing"]) {
    test(`${style}: what is expected after the import, through the namespace, is verified`, async () => {
      const mail = new byName[`${style}Mail`]();
      const { useMail, limit, namespace } = await load({ "./mail": mail });
      const expecter = (namespace() as mocks.MockMail).EXPECT();
      expecter.send(arg.any()).runAndReturn(initial().send).twice();
      expecter.default(arg.any()).runAndReturn(initial().default).times(3);
      expecter.LIMIT().returns(5);

      expect([useMail(), limit()]).toEqual([answers, 5]);
      expect(() => verify(mail)).toThrow("Missing call: Mail.default");
    });
  }

  test("`export *` passes on what is set up later", async () => {
    const mail = new mocks.MockMail();
    const { useBarrel } = await load({ "./mail": mail });
    mail.EXPECT().send("a").returns("sent");
    mail.EXPECT().LIMIT().returns(5);

    expect(useBarrel()).toEqual(["sent", 5]);
  });

  test.each(["Spy", "Loose", "Throwing"])("%s: `export *` passes on the spies", async (style) => {
    const mail = new byName[`${style}Mail`]({ LIMIT: 2 });
    const { useBarrel } = await load({ "./mail": mail });
    mail.send.mockReturnValue("sent");

    expect(useBarrel()).toEqual(["sent", 2]);
  });

  test("an export that was not set up fails the test", async () => {
    const mail = new mocks.MockMail();
    const { useMail, limit } = await load({ "./mail": mail });

    expect(useMail).toThrow('Unexpected call: Mail.send("a")');
    expect(limit).toThrow("Unexpected read: Mail.LIMIT");
    expect(() => verify(mail)).toThrow("Mail.LIMIT");
  });

  test("delegate keeps the other exports real", async () => {
    const mail = delegate(new mocks.MockMail(), await import("./mail"));
    mail.EXPECT().send(arg.any()).returns("mocked");
    const { useMail, limit } = await load({ "./mail": mail });

    expect([useMail(), limit()]).toEqual([["mocked", "real", "mocked", "real"], 100]);
  });

  test("an exported object and a class, with `nested`", async () => {
    const http = new mocks.MockHttp();
    http.default.EXPECT().get("/").returns("page");
    new (http.Agent.EXPECT())("a").returns({ host: "mocked" });

    expect((await load({ "./http": http })).useHttp()).toEqual(["page", "mocked"]);
  });

  test("one of Node's own modules", async () => {
    const os = new mocks.MockOs();
    os.EXPECT().hostname().returns("box").twice();

    expect((await load({ "node:os": os })).useOs()).toEqual(["box", "box"]);
  });
}
