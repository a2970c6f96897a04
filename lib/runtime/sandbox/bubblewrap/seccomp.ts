import { constants } from "node:os";

const { EAFNOSUPPORT, ENOSYS, EOPNOTSUPP, EPERM } = constants.errno;

const ARCHITECTURES: Record<string, { audit: number; column: 0 | 1 }> = {
  x64: { audit: 0xc000003e, column: 0 },
  arm64: { audit: 0xc00000b7, column: 1 },
};

type Numbers = [x64: number, arm64: number];

/** Answered as if the kernel lacked them, so that programs fall back on something else. */
const ABSENT: Record<string, Numbers> = {
  // They reach parts of the kernel that no build needs, or that no namespace divides.
  add_key: [248, 217],
  bpf: [321, 280],
  io_uring_setup: [425, 425],
  keyctl: [250, 219],
  perf_event_open: [298, 241],
  ptrace: [101, 117],
  request_key: [249, 218],
  setns: [308, 268],
  syslog: [103, 116],
  userfaultfd: [323, 282],
  // Its flags are out of a filter's sight.
  clone3: [435, 435],
  // They hold memory that no process is charged for.
  memfd_create: [319, 279],
  memfd_secret: [447, 447],
  mq_open: [240, 180],
  msgget: [68, 186],
  semget: [64, 190],
  shmget: [29, 194],
};
const CLONE: Numbers = [56, 220];
const UNSHARE: Numbers = [272, 97];
const FALLOCATE: Numbers = [285, 47];
const MMAP: Numbers = [9, 222];
const SOCKET: Numbers = [41, 198];

const CLONE_NEWUSER = 0x10000000;
const MAP_SHARED_ANONYMOUS = 0x21;
/** Unix, IPv4, IPv6 and netlink. Others, such as vsock, lead past a network namespace. */
const SOCKET_FAMILIES = [1, 2, 10, 16];
const FIRST_X32_CALL = 0x40000000;

/** Classic BPF over `struct seccomp_data`. A jump says how many instructions to skip. */
type Instruction = [code: number, skipIfTrue: number, skipIfFalse: number, operand: number];

const load = (offset: number): Instruction => [0x20, 0, 0, offset];
const loadArgument = (index: number) => load(16 + 8 * index);
const and = (mask: number): Instruction => [0x54, 0, 0, mask];
const ifEqual = (value: number, then: Instruction[]): Instruction[] => [[0x15, 0, then.length, value], ...then];
const unlessEqual = (value: number, then: Instruction[]): Instruction[] => [[0x15, then.length, 0, value], ...then];
const ifAtLeast = (value: number, then: Instruction[]): Instruction[] => [[0x35, 0, then.length, value], ...then];
const fail = (errno: number): Instruction => [0x06, 0, 0, 0x00050000 | errno];
const ALLOW: Instruction = [0x06, 0, 0, 0x7fff0000];

function failWithFlags(argument: number, flags: number): Instruction[] {
  return [loadArgument(argument), and(flags), ...ifEqual(flags, [fail(EPERM)]), ALLOW];
}

/** The filter of system calls, compiled as bubblewrap takes it. */
export function seccompFilter(): Buffer {
  const architecture = ARCHITECTURES[process.arch];
  if (!architecture) throw new Error(`there is no filter of system calls for ${process.arch}`);
  const on = (call: Numbers, then: Instruction[]) => ifEqual(call[architecture.column], then);

  const program = [
    load(4),
    ...unlessEqual(architecture.audit, [fail(ENOSYS)]),
    load(0),
    ...ifAtLeast(FIRST_X32_CALL, [fail(ENOSYS)]),
    ...Object.values(ABSENT).flatMap((call) => on(call, [fail(ENOSYS)])),
    // In a user namespace of its own, code could mount a tmpfs.
    ...on(CLONE, failWithFlags(0, CLONE_NEWUSER)),
    ...on(UNSHARE, failWithFlags(0, CLONE_NEWUSER)),
    // Such memory outlives its pages in any process. A file in /dev/shm does the same job, and is counted.
    ...on(MMAP, failWithFlags(3, MAP_SHARED_ANONYMOUS)),
    // It would fill the disk between two looks.
    ...on(FALLOCATE, [fail(EOPNOTSUPP)]),
    ...on(SOCKET, [loadArgument(0), ...SOCKET_FAMILIES.flatMap((one) => ifEqual(one, [ALLOW])), fail(EAFNOSUPPORT)]),
    ALLOW,
  ];
  return Buffer.concat(program.map(encode));
}

function encode([code, skipIfTrue, skipIfFalse, operand]: Instruction): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeUInt16LE(code, 0);
  bytes.writeUInt8(skipIfTrue, 2);
  bytes.writeUInt8(skipIfFalse, 3);
  bytes.writeUInt32LE(operand, 4);
  return bytes;
}
