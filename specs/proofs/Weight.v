(* The weight of a polynomial, and of its row of coefficients. *)
From mathcomp Require Import mxpoly.
From SkewMDS Require Import Prelude Mds.

Section Weight.
Variable F : fieldType.
Implicit Types (p q : {poly F}).

Lemma weight_sum n p : (size p <= n)%N -> weight p = (\sum_(i < n | (p`_i != 0)%R) 1)%N.
Proof.
move=> fits; rewrite /weight -sum1_count (big_nth 0) big_mkord.
rewrite [LHS](big_ord_widen_cond n (fun i => p`_i != 0) (fun=> 1%N)) //.
apply: eq_bigl => i; apply: andb_idr.
by rewrite ltnNge; apply: contra => /(nth_default 0) ->.
Qed.

Lemma weight_wt m p : (size p <= m)%N -> weight p = wt (poly_rV p : 'rV_m).
Proof.
by move/weight_sum->; rewrite /wt -sum1_card; apply: eq_bigl => i; rewrite inE mxE.
Qed.

Lemma poly_rV_eq0 m p : (size p <= m)%N -> (poly_rV p == 0 :> 'rV_m) = (p == 0).
Proof.
move=> fits; apply/eqP/eqP => [zero|->]; last exact: linear0.
by rewrite -(poly_rV_K fits) zero linear0.
Qed.

Lemma weight_opp p : weight (- p) = weight p.
Proof.
rewrite !(@weight_sum (size p)) ?size_opp //.
by apply: eq_bigl => i; rewrite coefN oppr_eq0.
Qed.

Lemma weight_shift n p q :
  (size q <= n)%N -> weight (p * 'X^n + q) = (weight p + weight q)%N.
Proof.
move=> fits; rewrite (@weight_sum (n + size p)); last first.
  apply/leq_sizeP => j high; have n_le := leq_trans (leq_addr _ _) high.
  by rewrite coefD coefMXn !nth_default ?if_same ?addr0 ?leq_subRL ?(leq_trans fits).
rewrite big_split_ord /= addnC (weight_sum fits) (weight_sum (leqnn (size p))).
congr (_ + _)%N; apply: eq_bigl => i; rewrite coefD coefMXn ?ltn_ord ?add0r //.
by rewrite ltnNge leq_addr addKn (nth_default 0 (leq_trans fits (leq_addr _ _))) addr0.
Qed.

End Weight.
