import { expect, it } from "vitest";
import { fileError } from "../src/index.js";

it("tells a folder that cannot be made from a file that is missing", () => {
  const failed = (syscall) =>
    fileError("write", "/a/b", Object.assign(new Error(), { code: "ENOENT", syscall }));
  expect(failed("open")).toMatchObject({ code: "not_found" });
  expect(failed("mkdir")).toMatchObject({
    code: "permission_denied",
    message: expect.stringContaining("read-only"),
  });
});
