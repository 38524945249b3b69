export class Frame {
  declare private bytes: Uint8Array;
}
