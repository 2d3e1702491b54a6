import { describe, expect, test } from "vitest";
import { bunsOwnList, missingFrom, partsOfBun } from "../../scripts/release/in-bun.ts";
import { BUILT, noticesOf } from "./built.ts";

const MIT = "Permission is hereby granted, free of charge";
const BSD = "Redistributions in binary form must reproduce the above copyright";

/** A holder of the copyright, and words of the licence that must follow it. */
const IN_BUN = {
  "lol-html": ["Cloudflare", BSD],
  lsquic: ["The Chromium Authors", MIT],
  "ls-hpack": ["LiteSpeed Technologies", MIT],
  "ls-qpack": ["LiteSpeed Technologies", MIT],
  picohttpparser: ["Kazuho Oku", MIT],
  libbase64: ["Alfred Klomp", BSD],
  libspng: ["Randy", BSD],
  acorn: ["various contributors", MIT],
  WebKit: ["Apple Inc", BSD],
  brotli: ["Brotli Authors", MIT],
};

describe.each(BUILT)("the notices for %s", (platform) => {
  const notices = noticesOf(platform);

  test("say first how to get our source", () => {
    expect([...notices][0]).toEqual(["Source code", expect.stringMatching(/Mozilla Public License.*(?:https:|Ask)/s)]);
  });

  test.each(Object.entries(IN_BUN))("have the copyright and the licence of %s", (name, [holder, words]) => {
    expect(notices.get(`${name} (in Bun)`)).toMatch(new RegExp(`Copyright[^\\n]*${holder}.*${words}`, "s"));
  });

  test("have the text of each licence that they name, and no blank to fill in", () => {
    for (const { name, licences } of partsOfBun()) {
      const text = notices.get(`${name} (in Bun)`);
      expect(text, name).not.toContain("<year>");
      for (const licence of licences.filter((one) => !/^(?:MIT|BSD)/.test(one))) {
        expect(notices.get(licence)?.length, licence).toBeGreaterThan(200);
      }
    }
    expect([...notices.values()].join("")).toMatch(/the authors of Bun.*\s+Permission is hereby granted/);
  });

  test("say where the C library's source is, if it is there", () => {
    const glibc = [...notices].filter(([title]) => title.startsWith("GNU C Library")).map(([, text]) => text);
    expect(glibc).toEqual(platform.startsWith("linux") ? [expect.stringContaining("Their source is")] : []);
  });
});

test("a library that a new Bun lists is noticed", () => {
  const parts = partsOfBun();
  expect(missingFrom(parts, `${bunsOwnList()}| [\`libnew\`](https://example.com) | MIT |\n`)).toEqual(["libnew"]);
  expect(missingFrom([], bunsOwnList())).toEqual(expect.arrayContaining(["boringssl", "uWebsockets", "vm-browserify"]));
  expect(() => missingFrom(parts, "A page in another form.")).toThrow("no longer has the tables");
});
