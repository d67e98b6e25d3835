import { drain } from '../../../bytes/chunks';
import { maxAutomaticDecompression } from '../../../limits';
import { countOf } from '../../../numbers';
import { visibleText } from '../../../visible-text';
import { BinaryFile, FileFault } from '../file';
import { MemberNames, type MemberName } from '../member-names';
import { contentOf, isReadable, startOfData } from './content';
import { directoryBefore, findDirectory, listedMembers, type Directory } from './directory';
import { CENTRAL, END, MARKS, TOO_LARGE, type Member } from './records';
import { survivors, type Walk } from './survivors';

/** A ZIP archive, read by its directory as far as that goes, and otherwise by its members' own headers. */
export class Archive {
  private readonly names = new MemberNames(() => this.unmarkedNames());

  private constructor(
    readonly file: BinaryFile,
    /** Where it is not near the file's end, it is known once the members have been read. */
    public directory: Directory | null,
  ) {}

  static async open(file: BinaryFile): Promise<Archive> {
    const hasStub = (await file.text(0, 2)) !== 'PK';
    return new Archive(file, await findDirectory(file, ({ shift }) => hasStub || shift === 0));
  }

  nameOf({ name, isUtf8 }: Member): MemberName | Promise<MemberName> {
    return isUtf8 ? { name: name.toString(), remark: '' } : this.names.of(name);
  }

  /** In batches. What is wrong with the archive's structure is thrown after the last. */
  async *members(): AsyncGenerator<Member[]> {
    const { file, directory } = this;
    if (!directory) return yield* this.unlisted();
    let last = -1;
    try {
      // With a page of its own, as the caller may read members between batches.
      for await (const batch of listedMembers(new BinaryFile(file.source, file.name), directory)) {
        for (const { offset } of batch) last = Math.max(last, offset);
        yield batch;
      }
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      for await (const member of survivors(file)) if (member.offset > last) yield [member];
      throw error;
    }
  }

  /** Gives each member that has no fault, and then throws the first fault, if there is any. */
  async *soundMembers(): AsyncGenerator<Member> {
    let [room, sound, unsound] = [maxAutomaticDecompression(this.file.size), 0, 0];
    let fault: FileFault | undefined;
    try {
      for await (const batch of this.members()) {
        for (const member of batch.filter(({ end }) => end <= this.file.size)) {
          // Past the decompression limit, a member is taken on trust.
          const isTested = isReadable(member) && (room -= Math.max(member.size, member.compressedSize)) >= 0;
          if (await this.faultIn(member, isTested, '')) {
            fault ??= await this.faultIn(member, isTested, (await this.nameOf(member)).name);
            unsound++;
          } else {
            sound++;
            yield member;
          }
        }
      }
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      if (!fault || error.fault === 'cut') fault = error;
    }
    if (!fault) return;
    if (unsound > (fault.fault === 'cut' ? 0 : 1))
      fault.message += ` In all, ${countOf(unsound, 'member')} failed the check.`;
    const fits = sound > 0 && sound < 0xffff && this.file.size < TOO_LARGE;
    throw fault.saving(fits && countOf(sound, 'whole member'));
  }

  private async faultIn(member: Member, isTested: boolean, name: string): Promise<FileFault | undefined> {
    try {
      await (isTested ? drain(contentOf(this.file, member, name)) : startOfData(this.file, member, name));
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      return error;
    }
    return undefined;
  }

  private async *unlisted(): AsyncGenerator<Member[]> {
    const { file } = this;
    const walk: Walk = { end: 0, gap: null };
    let last: Member | undefined;
    for await (last of survivors(file, walk)) yield [last];
    let at = walk.end;
    for (let entry; (entry = await file.peek(at, CENTRAL.size)).toString('latin1', 0, 4) === MARKS.central;) {
      if (entry.length < CENTRAL.size) throw file.cut('in its directory');
      const { nameLength, extraLength, commentLength } = CENTRAL.read(entry);
      at += CENTRAL.size + nameLength + extraLength + commentLength;
    }
    const endRecord = await file.find(MARKS.end, walk.end);
    const found = endRecord < 0 ? null : await directoryBefore(file, endRecord);
    if (found?.shift === 0 && walk.gap === null) return void (this.directory = found);
    if (walk.end > file.size) {
      if (await findDirectory(file, ({ end, shift }) => end === file.size && shift < 0))
        throw file.broken(last!.offset, 'bytes are missing from the middle');
      const name = visibleText(last!.name.toString());
      const where = last!.isUtf8 || /^[ -~]*$/.test(name) ? `in "${name}"` : 'in a member';
      throw file.cut(where, walk.end === Infinity ? 0 : walk.end + END.size);
    }
    if (endRecord >= 0 && endRecord + END.size <= file.size)
      throw file.broken(walk.gap ?? walk.end, 'its directory and its members do not agree');
    const rest = await file.text(at, 2);
    if (!'PK'.startsWith(rest))
      throw file.broken(at, 'other bytes are where the rest of the archive should be');
    throw file.cut(at > walk.end ? 'in its directory' : 'before its directory');
  }

  private async *unmarkedNames(): AsyncGenerator<Buffer> {
    for await (const batch of this.members()) for (const { name, isUtf8 } of batch) if (!isUtf8) yield name;
  }
}
