// A store with long names everywhere and something on every screen.
import { randomUUID } from 'node:crypto';
import {
  addCard,
  addItem,
  closeShift,
  create,
  pay,
  refundNow,
  refundRequest,
  sell,
  sendUnpaid,
  setUpStore,
} from '../support/cafe.ts';

const WORDS = {
  en: {
    settings: {
      name: 'The Old Harbour Coffee Roasters & Delicatessen',
      currency: 'USD',
      cashRoundingMinor: 5,
    },
    latte: 'Salted caramel and toasted hazelnut latte',
    word: 'Donaudampfschifffahrtsgesellschaftskapitän',
    phrase: 'Neighbourhood association, seasonal and regional',
    person: 'Assistant manager of the evening shift',
  },
  ar: {
    settings: {
      name: 'محمصة الميناء القديم للقهوة المختصة والمخبوزات',
      currency: 'SAR',
      country: 'SA',
      locale: 'ar-SA-u-nu-latn',
      timeZone: 'Asia/Riyadh',
    },
    latte: 'لاتيه بالكراميل المملح والبندق المحمص مع الكريمة',
    word: 'Donaudampfschifffahrtsgesellschaftskapitän',
    phrase: 'جمعية أهالي الحي للمنتجات الموسمية والمحلية الطازجة',
    person: 'مساعد مدير الوردية المسائية في الفرع الرئيسي',
  },
};

async function stockCatalog(run, { latte, word, phrase }) {
  const taxIds = [
    await create(run, 'taxes', {
      name: phrase,
      ratePercent: '15',
      inclusive: true,
      isDefault: true,
    }),
  ];
  const categoryId = await create(run, 'categories', { name: phrase, color: 'teal' });
  const choices = [phrase, word, 'Oat'].map((name, index) => ({
    id: `choice${index}`,
    name,
    priceMinor: index * 70,
  }));
  const optionGroupIds = [
    await create(run, 'optionGroups', { name: phrase, minChoices: 1, choices }),
  ];
  const variants = [phrase, 'XL'].map((name, index) => ({
    id: `size${index}`,
    name,
    priceMinor: 1850 + index * 123_400,
    barcodes: ['96385074'],
  }));
  await create(run, 'discounts', { name: phrase, percent: '12.5' });
  await create(run, 'discounts', { name: word, percent: '5', code: 'SPRING' });
  await create(run, 'fees', { name: phrase, percent: '10', addedWhen: 'dineIn' });
  await create(run, 'customFields', { name: phrase, target: 'orders' });
  await create(run, 'branches', { name: phrase, address: phrase });
  await addCard(run, { name: phrase });
  await addItem(run, 'Weighed', 12_900, { unit: 'kg', icon: 'fish' });
  return {
    latteId: await create(run, 'items', {
      name: latte,
      icon: 'coffee',
      categoryId,
      variants,
      optionGroupIds,
      taxIds,
    }),
    stockedId: await addItem(run, word, 99_950, { tracksStock: true, taxIds }),
  };
}

export async function fillCrowdedStore(run, language) {
  const words = WORDS[language];
  const { phrase, person } = words;
  await setUpStore(run, words.settings);
  await run('staff.create', { name: person, role: 'staff', pin: '1111' });
  const { latteId, stockedId } = await stockCatalog(run, words);
  const customerId = await run('customers.create', {
    name: phrase,
    phone: '+12025550142',
    tags: [phrase],
  });
  const ringUp = async () => {
    await run('cart.add', {
      itemId: latteId,
      variantId: 'size0',
      choiceIds: ['choice1'],
      quantity: 12,
      note: phrase,
    });
    await run('cart.add', { itemId: stockedId });
    await run('cart.addDiscountCode', { discountCode: 'SPRING' });
    return run('cart.setDetails', {
      customerId,
      fulfillmentType: 'DINE_IN',
      tabName: person,
      table: '12',
    });
  };

  await sell(run, stockedId);
  await closeShift(run, 99_900);
  await run('shifts.cash', {
    entryId: randomUUID(),
    kind: 'paidIn',
    amountMinor: 5000,
    reason: phrase,
  });
  const { cart } = await ringUp();
  const tab = await sendUnpaid(run);
  await run('orders.void', {
    orderId: tab.orderId,
    lineId: cart.lines[0].id,
    quantity: '1',
    reason: phrase,
  });
  await run('orders.move', { orderId: tab.orderId, status: 'CONFIRMED' });
  await ringUp();
  const { orderId } = await pay(run, { tipMinor: 500 });
  await refundNow(run, orderId, { by: 'amount', amountMinor: 1000 });
  await run('refunds.request', refundRequest(orderId, { by: 'amount', amountMinor: 500 }));
  await ringUp();
  return words;
}
