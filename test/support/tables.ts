import { SENTENCES } from './sentences';

/** Twenty languages. The second sentences were written for these tables, by a model. */
const MORE = {
  french: 'Votre facture n’a pas été réglée à temps ; où faut-il envoyer le reçu, s’il vous plaît ?',
  german: 'Bitte prüfen Sie die Größe: „Übergepäck“ kostet außerdem eine höhere Gebühr.',
  czech: 'Zákazník píše, že účet za říjen už zaplatil, a žádá o nové potvrzení.',
  polish: 'Źle wpisany adres – proszę sprawdzić, czy Łódź to właściwe miasto.',
  lithuanian: 'Sąskaita už rugsėjį dar neapmokėta, prašome patikrinti duomenis čia.',
  turkish: 'İade işlemi için müşteri hizmetlerini arayın, ücret üç gün içinde ödenir.',
  russian: 'Счёт за февраль ещё не оплачен, просьба уточнить адрес и номер заказа.',
  ukrainian: 'Рахунок за лютий ще не сплачено, її адресу вже перевіряє менеджер.',
  greek: 'Η πληρωμή δεν ολοκληρώθηκε, ελέγξτε ξανά τη διεύθυνση και τον κωδικό.',
  hebrew: 'התשלום לא התקבל, נא לבדוק שוב את הכתובת ואת מספר ההזמנה.',
  arabic: 'لم يتم استلام الدفعة، يرجى التحقق من العنوان ورقم الطلب.',
  thai: 'ยังไม่ได้รับการชำระเงิน กรุณาตรวจสอบที่อยู่ และหมายเลขคำสั่งซื้อ',
  japanese: '請求書の金額が違います。 サーバーの設定を確認してから、 もう一度送信してください。',
  chinese: '付款尚未完成， 请核对收货地址和订单编号， 然后联系客服人员。',
  taiwanese: '付款尚未完成， 請核對收貨地址和訂單編號， 然後聯絡客服人員。',
  korean: '결제가 완료되지 않았습니다. 배송 주소와 주문 번호를 다시 확인해 주세요.',
  hindi: 'भुगतान पूरा नहीं हुआ, कृपया पता और ऑर्डर संख्या फिर से जाँचें।',
  vietnamese: 'Thanh toán chưa hoàn tất, vui lòng kiểm tra lại địa chỉ và mã đơn hàng.',
  georgian: 'გადახდა არ დასრულებულა, გთხოვთ შეამოწმოთ მისამართი და ნომერი.',
  spanish: '¿Dónde está el envío? La señora Muñoz pidió más información sobre la devolución.',
};
const LANGUAGES = Object.entries(MORE).map(([name, more]) => {
  const first = name in SENTENCES ? SENTENCES[name as keyof typeof SENTENCES][0] : 'Llegará mañana según él.';
  return { name, words: `${first} ${more}`.split(' ') };
});
const LATIN = [
  'PDF',
  'Wi-Fi',
  '(USB)',
  '"Express"',
  'e-mail:',
  'v2.4',
  '50%',
  '%s',
  'info@example.org',
  'OK!',
];
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const misread = (text: string) =>
  Buffer.from(text)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);

export interface Row {
  id: number;
  language: string;
  message: string;
  amount: string;
}

/** Endless rows of words, numbers and Latin terms, no two alike. */
export function* rows(seed = 1): Generator<Row, never> {
  const below = (limit: number) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  for (let id = 1; ; id++) {
    const { name, words } = LANGUAGES[below(LANGUAGES.length)]!;
    const start = below(words.length);
    const chosen = Array.from({ length: 4 + below(7) }, (_, index) => words[(start + index) % words.length]!);
    for (const extra of [LATIN[below(LATIN.length)]!, `#${id}`])
      chosen.splice(below(chosen.length + 1), 0, extra);
    yield { id, language: name, message: chosen.join(' '), amount: (below(100_000) / 100).toFixed(2) };
  }
}

const cell = (text: string) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const tuple = ({ id, language, message, amount }: Row) =>
  `(${id},'${language}','${message.replace(/['\\]/g, '\\$&')}',${amount})`;

export const LAYOUTS = {
  CSV: {
    head: 'id,language,message,amount\n',
    line: ({ id, language, message, amount }: Row) => `${id},${language},${cell(message)},${amount}\n`,
  },
  'quoted CSV without a header': {
    head: '',
    line: ({ id, language, message, amount }: Row) =>
      `"${message.replaceAll('"', '""')}";"${language}";"${id}";"${amount}"\r\n`,
  },
  'JSON Lines': { head: '', line: (row: Row) => `${JSON.stringify(row)}\n` },
  'SQL dump': { head: '', line: (row: Row) => `INSERT INTO \`orders\` VALUES ${tuple(row)};\n` },
  'plain lines': { head: '', line: ({ message }: Row) => `${message}\n` },
};
