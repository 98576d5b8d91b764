import { expect, test } from "vitest";
import { isPublicAddress } from "../../../functions/feeds/addresses.ts";
import { checkUrl } from "../../../functions/feeds/guard.ts";

const words = (text: string) => text.trim().split(/\s+/);

test.each(
  words(`
    0.0.0.0 10.255.255.255 100.64.0.1 127.0.0.1 127.9.9.9 168.63.129.16 169.254.169.254 172.16.0.0
    172.31.255.255 192.0.0.192 192.168.1.1 198.19.0.1 224.0.0.1 255.255.255.255
    :: ::1 ::127.0.0.1 ::ffff:127.0.0.1 ::ffff:a9fe:a9fe ::ffff:0:10.0.0.1 64:ff9b::a00:1 fc00::1
    fd00:ec2::254 fe80::1 fe80::1%eth0 fec0::1 ff02::1 2001::1 2001:db8::1 2002:7f00:1::
    localhost 127.1
  `),
)("%s is not public", (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each(words("1.1.1.1 100.128.0.0 168.63.129.17 172.15.255.255 172.32.0.0 2001:200::1 2a00::1"))(
  "%s is public",
  (address) => {
    expect(isPublicAddress(address)).toBe(true);
  },
);

test.each(
  words("2130706433 0x7f.1 0177.0.0.1 127.1 127.0.0.1. [::ffff:127.0.0.1] a.test@10.0.0.1"),
)("the host %s is seen through", (host) => {
  expect(() => checkUrl(new URL(`http://${host}/`), "")).toThrow("not on the public internet");
});

test.each([
  ["http://10.0.0.1:81/", "a.test, 10.0.0.1", true],
  ["http://10.0.0.1:81/", "10.0.0.1:81", true],
  ["https://10.0.0.1/", "10.0.0.1:443", true],
  ["http://[FD00::1]/", "FD00::1", true],
  ["http://10.0.0.1:82/", "10.0.0.1:81", false],
  ["http://10.0.0.1/", "10.0.0.10,", false],
])("%s with the allowed hosts %j passes: %s", (url, allowedHosts, passes) => {
  const check = expect(() => checkUrl(new URL(url), allowedHosts));
  (passes ? check.not : check).toThrow();
});
