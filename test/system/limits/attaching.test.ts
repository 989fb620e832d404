import { expect, it } from "vitest";
import { times } from "../../support/limits.js";
import { openWeb } from "../../support/web.js";

it("attaches 16 files or 10 MB in the page, and names the file that does not fit", async () => {
  const { page } = await openWeb();
  const file = (name, bytes) => ({ name: `${name}.txt`, mimeType: "", buffer: Buffer.alloc(bytes, "e") });
  const attached = page.getByRole("button", { name: /^Remove .*txt$/ });
  async function expectLastRefused(...files) {
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Attach files" }).click();
    await (await chooser).setFiles(files);
    await page.getByText(`${files.at(-1).name} does not fit.`).waitFor();
  }

  await expectLastRefused(file("large", 9_999_997), file("last", 3), file("over", 1));
  expect(await attached.count()).toBe(2);
  await attached.first().click();
  await expectLastRefused(...times(16, (n) => file(`small-${n}`, 1)));
  expect(await attached.count()).toBe(16);
});
