export function teardown() {
  if (!process.env.CHARTWRIGHT_DATA) console.log('The corpus tests did not run, because CHARTWRIGHT_DATA is not set.');
}
