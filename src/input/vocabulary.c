#include "input/vocabulary.h"

const header_vocabulary vocabulary = {
    .barcode = "ean eans upc upcs jan itf gencod gencode eancode eannr eannummer eankod eankode "
               "eannumber upca upce upccode jancode janコード jancd codeean codigoean codiceean "
               "kodean eanupc upcean barcodes cean qr qrcode datamatrix шк",
    .barcode_parts =
        "barcode gtin isbn issn ismn strichcode scancode codebarre codesbarre codeabarre "
        "codigodebarra codigobarra codbarra coddebarra codidebarres codiceabarre codicebarre "
        "coddebare streepjescode streckkod stregkode strekkode viivakoodi kodkreskowy "
        "carovykod ciarovykod vonalkod barkod crtnakoda svitrkod bruksniniskod triipkood "
        "штрихкод баркод γραμμωτ ברקוד باركود بارکد बारकोड บาร์โค้ด mãvạch mavạch "
        "バーコード ﾊﾞｰｺｰﾄﾞ 条码 条形码 條碼 條形碼 바코드",
    .secondary_words = "old former previous legacy alt alte alternate alternative secondary other "
                       "additional case carton karton outer pallet box parent supplier vendor "
                       "lieferant umkarton vpe gebinde palette ancien colis caja embalagem caixa "
                       "cartone imballo doos master упаковки",
    .about_barcode_words = "type typ tipo format symbology image status valid length count",
    .product_number =
        "externalproductid code codes codigo cod codice kod kode koodi код κωδικός productcode "
        "itemcode "
        "articlecode artikelcode stockcode productnumber itemnumber itemno articlenumber "
        "articleno partnumber partno artikelnummer artikelnr artnr reference ref referencia "
        "codearticle codeproduit codigoproducto codicearticolo cip codecip plu артикул "
        "кодтовара コード 商品コード 品番 编码 商品编码 货号 代码 코드 상품코드 رمز",
    .free_text = "url link uri data content serial serialnumber serialno seriennummer assettag "
                 "tag sscc trackingnumber",
    .foreign_words = "date time timestamp created updated modified datum zeit fecha tel phone "
                     "telefon telephone fax mobile gln iln iban account konto order invoice "
                     "customer siret siren cnpj vat tax tracking zip price preis",
    .foreign_parts =
        "timestamp datetime createdat updatedat phone zeitstempel 电话 電話 日期 телефон",
    .names =
        {"productname producttitle itemname articlename artikelname produktname "
         "artikelbezeichnung produktbezeichnung nomduproduit nomproduit nombredelproducto "
         "nombreproducto nomeprodotto nomedoproduto productnaam nazwaproduktu nazwatowaru "
         "urunadi названиетовара наименованиетовара 商品名 商品名称 商品名稱 产品名称 品名 상품명 "
         "제품명 اسمالمنتج اسمالصنف שםפריט שםמוצר tenhang tensảnphẩm namabarang namaproduk stokadi "
         "productservicename maktx",
         "name title titel bezeichnung benennung nom titre libelle designation denomination "
         "nombre titulo nome titolo denominazione naam namn navn nimi nazwa nazev nazov naziv "
         "nev megnevezes denumire ad adi isim nama наименование название назва όνομα ονομασία "
         "שם اسم الاسم نام नाम ชื่อ ชื่อสินค้า 名前 名称 名稱 书名 書名 이름 품명",
         "product item article artikel produkt produit producto articulo prodotto articolo "
         "produto artigo vare tuote towar urun товар номенклатура الصنف 商品 产品 المنتج caption "
         "label",
         "description desc descr itemdescription productdescription beschreibung kurztext "
         "artikeltext descripcion descrizione descricao omschrijving beskrivning beskrivelse "
         "kuvaus opis popis aciklama описание περιγραφή الوصف"},
    .name_parts = "name title bezeichnung descri libelle denomina nombre benamning наименован 名",
    .not_name_parts = "option attribute meta seo file image brand vendor supplier manufacturer "
                      "categor customer user company owner generic hersteller lieferant label",
    .prices =
        {"retailprice sellingprice salesprice variantprice regularprice shelfprice vk vkpreis "
         "verkaufspreis vkbrutto ladenpreis prixdevente prixttc prixpublic pvp precioventa "
         "preciodeventa precionormal precodevenda prezzodivendita verkoopprijs regularerpreis "
         "tarifregulier retail valorvenda valordevenda lstprice giaban розничнаяцена 売価 販売価格 "
         "零售价 售价 售價 판매가",
         "price preis prix precio prezzo preco prijs pris hinta cena ar pret fiyat harga цена "
         "ціна τιμή מחיר السعر سعر قیمت ราคา 価格 値段 价格 價格 가격",
         "unitprice listprice einzelpreis bruttopreis prixunitaire preciounitario 単価 单价 定价 "
         "定価 商品単価 listino 단가",
         "saleprice rrp msrp uvp mrp"},
    .price_parts = "price preis prix precio prezzo preco prijs pris hinta cena fiyat harga цена "
                   "ціна τιμή מחיר سعر ราคา 価格 价 價 가격",
    .selling_price_words = "vk pv pvp",
    .selling_parts =
        "retail selling sales verkauf vente venta venda vendita verkoop forsaljning salg myynti "
        "prodej sprzeda detal satis jual продаж рознич λιανικ מכירה بيع ขาย 販売 售 판매",
    .side_price_words = "start end per unit old list pricelist type group id was min max alt",
    .side_price_parts = "compare special promo date measure grundpreis angebot aktion preisliste "
                        "preisgruppe preiseinheit 会员",
    .cost_words = "ek pa buy trade total forn alis beli vốn nhập",
    .cost_parts =
        "cost custo kosten purchase buying wholesale supply supplier vendor margin discount "
        "einkauf ekpreis lieferant rabatt achat fournisseur compra proveedor acquisto fornitore "
        "inkoop inkop indkob innkjop ostohinta zakup nakup закуп себестоим оптов αγορ קני עלות "
        "شراء تكلفة ทุน 仕入 原価 卸 进价 进货 批发 成本 進價 매입 원가",
    .other_money_words = "net value wert valeur tax vat mwst tva iva deposit pfand shipping fee",
    .with_tax_words = "gross inc incl inkl included including ttc ivato",
    .with_tax_parts = "brutto 税込 含税",
    .without_tax_words = "net ex exc excl exkl excluded excluding ht sin sem bez ohne",
    .without_tax_parts = "netto 税抜 本体 不含税",
    .others =
        "body id no nr pos qty quantity stock count amount menge anzahl bestand quantite cantidad "
        "quantita aantal количество 数量 unit einheit brand brands marke marque marca vendor "
        "supplier lieferant manufacturer hersteller category categories kategorie "
        "warengruppe type status currency weight gewicht size color colour location date "
        "datum handle tags url image note notes comment country cost",
    .total_words = "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme "
                   "ubertrag totale totaal totalt summa suma razem celkem toplam итого всего 合計 "
                   "小計 合计 总计 小计 합계",
};
