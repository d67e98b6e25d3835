import { run } from './tools';

/** Written for these tests, by a model, each with the pages its language was kept in (by Python's names). */
export const SENTENCES = {
  french: ['Le colis a été déposé chez la voisine, près de la fenêtre.', 'cp1252', 'cp850', 'mac_roman'],
  german: ['Die Lieferung für Frau Jäger verzögert sich um fünf Tage.', 'cp1252', 'cp850'],
  czech: ['Zásilka čeká na poště, přijďte si pro ni ještě dnes.', 'cp1250', 'iso8859_2', 'cp852'],
  polish: ['Przesyłka będzie czekać na poczcie do końca miesiąca.', 'cp1250', 'iso8859_2'],
  lithuanian: ['Jūsų siuntą kurjeris pristatys rytoj prieš pietus į namus.', 'cp1257'],
  turkish: ['Kargonuz yarın öğleden önce kapınıza bırakılmış olacak.', 'cp1254'],
  russian: ['Посылка ждёт вас на почте до конца месяца.', 'cp1251', 'koi8_r', 'cp866', 'iso8859_5'],
  ukrainian: ['Ваша посилка чекає у відділенні до кінця місяця.', 'cp1251', 'koi8_u'],
  greek: ['Το δέμα σας περιμένει στο ταχυδρομείο μέχρι αύριο.', 'cp1253'],
  hebrew: ['החבילה שלך מחכה בסניף הדואר עד סוף החודש.', 'cp1255'],
  arabic: ['الطرد ينتظرك في مكتب البريد حتى نهاية الشهر.', 'cp1256'],
  thai: ['พัสดุของคุณรออยู่ที่ไปรษณีย์จนถึงสิ้นเดือน', 'cp874'],
  japanese: ['お荷物は今月末まで郵便局でお預かりしています。', 'cp932', 'euc_jp'],
  chinese: ['您的包裹已经送到邮局，请在月底之前领取。', 'gbk'],
  taiwanese: ['您的包裹已經送到郵局，請在月底之前領取。', 'cp950'],
  korean: ['소포가 우체국에 도착했으니 이번 달 안에 찾아가세요.', 'cp949'],
  hindi: ['आपका पार्सल महीने के अंत तक डाकघर में रखा है।'],
  vietnamese: ['Bưu kiện của bạn đang chờ ở bưu điện đến cuối tháng.'],
  georgian: ['თქვენი ამანათი ფოსტაში გელოდებათ თვის ბოლომდე.'],
} as const;

/** Python's value for `expression` on each case, where `misread` reads bytes as Windows does. */
export function python<Result>(expression: string, cases: unknown[][]): Result[] {
  const script = `
import json, sys
def misread(data, page):
    if not page.startswith(('cp125', 'cp874')): return data.decode(page)
    return ''.join(bytes([byte]).decode(page, 'ignore') or chr(byte) for byte in data)
print(json.dumps([(lambda ${expression})(*case) for case in json.loads(sys.stdin.buffer.read())]))`;
  const { text, stderr } = run('python3', ['-c', script], JSON.stringify(cases));
  if (stderr) throw new Error(stderr);
  return JSON.parse(text);
}
