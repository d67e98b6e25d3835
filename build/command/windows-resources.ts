import { NtExecutable, NtExecutableResource, Resource } from 'resedit';
import { author, productName, version } from '../../package.json';

const RAW_DATA = 10;

/**
 * node.exe under our name, with `data` as the resource `name`. Unlike postject, this drops Node's signature, whose
 * remains would keep the file from being signed again.
 */
export function withOurResources(node: Uint8Array, name: string, data: Uint8Array): Buffer {
  const executable = NtExecutable.from(node, { ignoreCert: true });
  const resources = NtExecutableResource.from(executable);
  for (const info of Resource.VersionInfo.fromEntries(resources.entries)) {
    for (const language of info.getAllLanguagesForStringValues()) {
      info.setFileVersion(version, Number(language.lang));
      info.setProductVersion(version, Number(language.lang));
      info.setStringValues(language, {
        CompanyName: author,
        ProductName: productName,
        FileDescription: `${productName} command line`,
        InternalName: 'hexplain',
        OriginalFilename: 'hexplain.exe',
      });
    }
    info.outputToResourceEntries(resources.entries);
  }
  resources.entries.push({
    type: RAW_DATA,
    id: name,
    lang: 0,
    codepage: 0,
    bin: new Uint8Array(data).buffer,
  });
  resources.outputResource(executable);
  return Buffer.from(executable.generate());
}
