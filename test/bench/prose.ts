import { spawnSync } from 'node:child_process';
import { noise } from '../support/streams';
import { MB, repeatedFixture } from './harness';

export const TEXT_SIZE = 256 * MB;

// As in a program's messages, about a third of the characters are ASCII, and a few take three bytes in UTF-8.
const RUSSIAN = [
  'заказ клиент склад доставка оплачен Москва улица дом и в на не по счёт товар получен отправлен вчера Иванова',
  'подтверждение. невозможно открыть файл, каталог: ошибка (строка параметр) значение «Щука» Юрьевич, объём эта',
  'требуется используется соединение; пользователя недопустимый записи для или при если с из уже',
  '2024 17, № ID-4471 %s: PDF e-mail --force /var/log HTTP 3.14 [OK] —',
].join(' ');
const JAPANESE =
  '注文 を 顧客 の 倉庫 から 配送 しました 。 東京都 、 請求書 は サーバー データ に 確認 ください 2024 ID-4471 商品 受け取り ｶﾅ';

/** Lines of words in an order that does not repeat soon enough for the processor to learn it. */
function prose(words: string, separator: string) {
  const list = words.split(' ');
  return Array.from(
    noise(400_000),
    (byte, index) => list[byte % list.length] + (index % 12 === 11 ? '\n' : separator),
  ).join('');
}

export const encoded = (text: string, encoding: string) =>
  spawnSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text, maxBuffer: 2 ** 30 }).stdout;

export const textFixture = (name: string, text: string, encoding: string) =>
  repeatedFixture(`mixed-${name}-${encoding}`, encoded(text, encoding), TEXT_SIZE);

export const russian = prose(RUSSIAN, ' ');
export const japanese = prose(JAPANESE, '');
