import type { ImportField, ImportSubject } from '../../../src-shared/import/import.ts';

// What people and programs call each column, the surest name first. Apart from the vendors' own
// headers, the words are model-translated.

export type Vocabulary = Partial<Record<ImportField, string>>;

const NAME =
  'name|nombre|nome|nom|naam|navn|namn|nimi|nazwa|název|név|nume|ad|adı|nama|tên|название|наименование|имя|όνομα|الاسم|اسم|שם|ชื่อ|名前|名称|名稱|이름';

/** These say how many, and not whether that is what is there or what has come. */
export const QUANTITY_WORDS = 'quantity|qty|cantidad|quantidade|quantité|menge|antal|الكمية';

export const COUNTED_WORDS =
  'counted|counted quantity|counted qty|qty counted|quantity counted|stock count|count|contado|compté|gezählt|optalt';

const ITEM_WORDS: Vocabulary = {
  id: 'evertill id',
  fingerprint: 'as exported',
  name:
    'item name|product name|nombre del artículo|nombre del producto|nome do produto|nome do item|nom de l’article|nom du produit|' +
    'artikelname|produktname|artikelbezeichnung|productnaam|varenavn|produktnavn|ürün adı|nama barang|nama produk|tên hàng|' +
    `اسم المنتج|اسم الصنف|ชื่อสินค้า|商品名|商品名称|品名|상품명|${NAME}|title|título|titre|titel|item|product|menu item|dish|drink|service|` +
    'article|artículo|producto|produto|produit|produkt|prodotto|articolo|artikel|bezeichnung|désignation|libellé|denumire|vare|vara|' +
    'tuote|towar|ürün|produk|produs|товар|προϊόν|المنتج|الصنف|מוצר|สินค้า|รายการ|商品|메뉴|display name|items|products|item description',
  price:
    'regular price|variant price|sales price|selling price|retail price|list price|default price|base price|precio normal|precio de venta|' +
    'preço de venda|preço normal|prix de vente|tarif régulier|verkaufspreis|regulärer preis|prezzo di vendita|verkoopprijs|' +
    'salgspris|försäljningspris|cena sprzedaży|satış fiyatı|harga jual|giá bán|цена продажи|سعر البيع|ราคาขาย|販売価格|售价|销售价格|' +
    'price|unit price|precio|preço|prix|preis|prezzo|prijs|pris|hinta|cena|ár|preț|fiyat|harga|giá|цена|τιμή|السعر|سعر|מחיר|' +
    'ราคา|価格|値段|单价|単価|价格|價格|가격|public price|normal price|sell price|price each|pvp|vk|vk preis|einzelpreis|prix ttc|prix unitaire|' +
    'precio unitario|valor|importe|tarif|retail|rrp|mrp|our price|venda|vente|venta|verkauf|jual',
  offerPrice:
    'sale price|offer price|special price|promo price|discounted price|precio rebajado|precio de oferta|preço promocional|' +
    'tarif promo|prix promo|angebotspreis|aktionspreis|prezzo in offerta|actieprijs|tilbudspris|reapris|سعر العرض',
  cost:
    'cost|cost price|supply price|cost per item|unit cost|default unit cost|standard price|purchase price|buying price|buy price|coste|costo|precio de coste|' +
    'precio de costo|precio de compra|custo|preço de custo|coût|prix d’achat|kosten|einkaufspreis|ek|ek preis|kostprijs|inkoopprijs|kostpris|' +
    'indkøbspris|koszt|maliyet|себестоимость|التكلفة|ต้นทุน|原価|成本|원가',
  category:
    'reporting category|pos category|point of sale category|pos categ id|pos categ ids|categoría del tpv|categoría de pdv|catégorie pdv|' +
    'kassensystem kategorie|category|categories|category name|categoría|categorías|catégorie|catégories|kategorie|kategorien|' +
    'categorie|categorieën|kategori|kategoria|danh mục|категория|κατηγορία|الفئة|التصنيف|קטגוריה|หมวดหมู่|カテゴリ|カテゴリー|分类|类别|카테고리|' +
    'product type|type|tipo|product category|categ id|categoría de producto|catégorie de produits|produktkategorie|department|section|' +
    'group|grupo|gruppe|warengruppe|varegruppe|familia|famille|rayon|seção|sección',
  sku:
    'sku|variant sku|internal reference|default code|referencia interna|referência interna|référence interne|interne referenz|' +
    'riferimento interno|interne referentie|ref|ugs|item number|item no|item code|article number|artikelnummer|art nr|artikelnr|varenummer|varenr|' +
    'plu|reference|referencia|référence|code|código|codice|kod|артикул|رمز المنتج|รหัสสินค้า|商品コード|货号',
  barcode:
    'barcode|barcodes|variant barcode|variant barcodes|bar code|gtin|ean|ean13|ean 13|upc|isbn|gtin upc ean or isbn|upc ean isbn|código de barras|code barres|' +
    'code barre|strichcode|codice a barre|streepjescode|stregkode|streckkod|kod kreskowy|barkod|штрихкод|штрих код|الباركود|باركود|' +
    'บาร์โค้ด|バーコード|条码|条形码|바코드|product code',
  variant:
    'variation name|variant name|variant|variation|variations|variant values|attribute values|variant option|nombre de la variante|nombre de la variación|' +
    'variante|size|tamaño|talla|tamanho|taille|größe|formato|maat|størrelse|الحجم|ขนาด|サイズ|规格',
  stock:
    'stock|variant inventory qty|inventory quantity|quantity on hand|on hand|qty available|in stock|current quantity|stock quantity|cantidad real|' +
    'cantidad a mano|cantidad a la mano|quantité en stock|quantité disponible|bestandsmenge|vorrätige menge|en inventario|inventario|existencias|' +
    'estoque|bestand|lagerbestand|giacenza|voorraad|lager|stok|остаток|المخزون|คงเหลือ|在庫|库存|재고|inventory|' +
    `${COUNTED_WORDS}|${QUANTITY_WORDS}`,
  delivered:
    'delivered|received|qty delivered|quantity delivered|delivered qty|delivered quantity|qty received|quantity received|received qty|' +
    'received quantity|qty shipped|quantity shipped|qty supplied|recibido|cantidad recibida|entregado|livré|quantité livrée|geliefert|' +
    'liefermenge|geleverd|leveret|الكمية المستلمة',
  modifier: 'modifier|is modifier',
  tracksStock: 'track stock|track inventory|seguir el inventario|is storable',
  lowStock:
    'low stock|low stock amount|reorder level|reorder point|stock alert count|minimum stock|existencias bajas|mindestbestand',
  active:
    'available in pos|available in point of sale|disponible en tpv|disponible en pdv|disponible en el punto de venta|disponível no pdv|' +
    'disponible dans le pdv|disponible dans le point de vente|im kassensystem verfügbar|verfügbar im kassensystem|available for sale|' +
    'disponibles para la venta|status|estado|statut|active|activo|ativo|actif|aktiv|attivo|actief|published|publicado|available|enabled',
  archived: 'archived|archivado|archivé|archiviert|hidden|inactive|discontinued|アーカイブ済み',
  unit:
    'sold by weight|vendido por peso|to weigh with scale|to weight|a pesar con balanza|price unit|unit and precision|unit of measure|uom id|unit|' +
    'unidad de medida|unidad|unidade|unité|einheit',
  openPrice: 'open price|price type',
  taxRate:
    'tax rate|tax rates|tax|taxes|vat|vat rate|gst|customer taxes|sales taxes|taxes id|impuestos cliente|impuestos del cliente|impuestos de venta|' +
    'taxes à la vente|verkaufssteuern|iva|tva|mwst|ust|btw|moms|mva|kdv|ндс|impuesto|impuestos|imposto|الضريبة|税率',
  taxable: 'taxable|variant taxable|charge tax|tax status',
  optionGroups: 'modifier groups|modifier sets|modifiers|option groups',
  group: 'handle|url handle|variant group',
  sourceId: 'token|clover id|external id|id externo',
};

const CUSTOMER_WORDS: Vocabulary = {
  id: 'evertill id',
  fingerprint: 'as exported',
  firstName:
    'first name|firstname|given name|prénom|vorname|voornaam|fornavn|förnamn|imię|الاسم الأول',
  lastName:
    'last name|lastname|surname|family name|apellido|apellidos|sobrenome|nom de famille|nachname|cognome|achternaam|efternavn|efternamn|nazwisko|فамилия|اسم العائلة',
  name: `customer name|full name|nombre del cliente|nombre completo|اسم العميل|${NAME}|display name|customer|client|cliente|kunde|klant|contact|العميل`,
  company:
    'company|company name|default address company|billing company|business|organisation|organization|empresa|société|firma|bedrijf|الشركة',
  phone:
    'phone|phone number|mobile|mobile number|mobile phone|cell|cell phone|telephone|tel|default address phone|billing phone|phone 1 value|' +
    'teléfono|número de teléfono|móvil|celular|telefone|téléphone|portable|telefon|telefonnummer|handy|mobil|telefoon|tlf|телефон|' +
    'الهاتف|الجوال|رقم الجوال|โทรศัพท์|เบอร์โทร|電話|電話番号|电话|전화번호|whatsapp',
  email:
    'email|e mail|email address|e mail address|billing email|e mail 1 value|mail|correo|correo electrónico|courriel|e post|البريد الإلكتروني|อีเมล|メール|邮箱',
  address:
    'address|street|street address|street address 1|address1|address 1|address line 1|default address address1|billing address 1|dirección|calle|endereço|' +
    'adresse|straße|indirizzo|adres|адрес|العنوان|ที่อยู่|住所|地址',
  city: 'city|town|default address city|billing city|ciudad|cidade|ville|stadt|ort|città|plaats|by|город|المدينة',
  taxNumber:
    'tax number|tax id|vat number|vat|nif|cif|cpf|cnpj|rfc|cvr|ust idnr|partita iva|الرقم الضريبي',
  note: 'note|notes|memo|comment|comments|nota|notas|observações|remarque|notiz|bemerkung|ملاحظات',
  tags: 'tags|groups|labels|etiquetas',
  customerType: 'customer type|company type',
  taxExempt: 'tax exempt',
  blocked: 'blocked',
};

export const VOCABULARIES: Readonly<Record<ImportSubject, Vocabulary>> = {
  items: ITEM_WORDS,
  customers: CUSTOMER_WORDS,
};

export const SIZE_WORDS =
  'xs|s|m|l|xl|xxl|small|medium|regular|large|extra large|single|double|half|full|glass|bottle|klein|mittel|groß|' +
  'pequeño|pequeña|mediano|mediana|grande|pequeno|médio|média|petit|petite|moyen|moyenne|grand|lille|mellem|stor|صغير|وسط|كبير';

/** A price column that says one of these is what the shop pays. */
export const COST_WORDS =
  /\b(cost[eo]?|custo|cout|achat|compra|acquisto|ek|einkauf|inkoop|indkob|inkop|zakupu|alis|beli|purchase|buy(ing)?|supplier|vendor|proveedor|fornecedor)\b/;

/** And one that says one of these is not what the customer pays either. */
export const OTHER_PRICE_WORDS =
  /\b(compare|comparar|old|previous|was|anterior|ancien|alt|wholesale|mayoreo|atacado|type|measure|online)\b/;

/** What other shops pay. It is never taken for the price without asking. */
export const TRADE_WORDS =
  /\b(wholesale|trade|dealer|mayoreo|mayorista|atacado|gros|ingrosso|engros|toptan|опт)\b/;

export const RETAIL_WORDS = /\b(retail|selling|sell|sales?|rrp|mrp|pvp|vk|venta|vente|venda)\b/;

export const BARCODE_WORDS = /\b(gtin|ean|upc|isbn|barcode)\d*\b/g;

/** A title or a sheet's name that says that its quantities were counted. */
export const COUNT_WORDS =
  /\b(stock ?take|stocktaking|count|inventory|inventario|inventaire|inventur|recuento|opt[aæ]e?lling)\b|جرد/;

export const MINOR_UNIT_WORDS =
  /\b(cents?|centavos|centimes|centimos|pence|ore|rappen|halalas?|fils|minor)\b/;
export const TAX_INCLUDED_WORDS =
  /\b(ttc|brutto|gross|incl?|inkl|including|included|con iva|com iva)\b/;
export const TAX_ADDED_WORDS =
  /\b(ht|netto|net|excl?|ex tax|ex vat|exkl|ekskl|excluding|sin iva|sem iva)\b/;
